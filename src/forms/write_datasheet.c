#include "forms/write.h"

bool write_table(const uint8_t *bytes, size_t size, struct buffer *out, struct error *error)
{
    (void)bytes, (void)size, (void)out;
    return FAIL(error, "this form is not available yet");
}

bool write_csv(const uint8_t *bytes, size_t size, struct buffer *out, struct error *error)
{
    return write_table(bytes, size, out, error);
}
