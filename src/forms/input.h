/* What a reader of one family of forms is given. */
#ifndef FORMS_INPUT_H
#define FORMS_INPUT_H

#include "forms/read.h"

struct input {
    const char *name;
    const uint8_t *bytes;
    size_t size;
    const char *text; /* after text_normalise(), NUL-terminated; NULL for a binary file */
    size_t text_size;
    const struct sink *sink;
};

/* Pass a result to the sink, adding the file's name. False: stop reading. */
bool input_found(const struct input *input, struct specimen specimen);
bool input_refused(const struct input *input, struct error *error);

/* A reader returns false, having passed nothing on, if the file is not of its family. */
bool read_json(const struct input *input);
bool read_datasheet_document(const struct input *input); /* PDF and workbooks */
bool read_datasheet_text(const struct input *input); /* a table of one byte a row, in any text */

#endif
