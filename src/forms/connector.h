/* The connector that a log or a report names before an EDID. */
#ifndef FORMS_CONNECTOR_H
#define FORMS_CONNECTOR_H

#include <stdbool.h>

enum {
    CONNECTOR_SIZE = 32
};

/* The last name such as "HDMI-A-1" between `from` and `to`, unless it is said to be disconnected.
 */
bool find_connector(const char *from, const char *to, char name[CONNECTOR_SIZE]);

#endif
