/* The spellings of codes that people do not read as numbers. */
#ifndef FIELD_NOTATION_H
#define FIELD_NOTATION_H

#include "field/field.h"

extern const struct notation byte_version;     /* a byte each side of the point: "1.4" */
extern const struct notation nibble_version;   /* four bits each side: "2.0" */
extern const struct notation pnp_id;           /* three letters of five bits: "APP" */
extern const struct notation ieee_oui;         /* "00-0C-03" */
extern const struct notation physical_address; /* HDMI CEC: "1.0.0.0" */

#endif
