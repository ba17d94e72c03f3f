/* Runs every registered test. CK_RUN_CASE=test_name.c picks one file. */
#include "test.h"

#include <stdlib.h>

#include "json/encode.h"

static Suite *suite;

void register_test(const char *file, const TTest *test)
{
    static const char *current_file;
    static TCase *current;

    if (!suite)
        suite = suite_create("edidtool");
    if (!current_file || strcmp(file, current_file) != 0) {
        current = tcase_create(strrchr(file, '/') + 1);
        current_file = file;
        tcase_set_timeout(current, 300);
        suite_add_tcase(suite, current);
    }
    tcase_add_test(current, test);
}

uint32_t next_random(uint64_t *state)
{
    *state ^= *state << 13;
    *state ^= *state >> 7;
    *state ^= *state << 17;
    return (uint32_t)(*state >> 32);
}

void encode_or_fail(const char *json, struct buffer *bytes)
{
    struct buffer text = {0};
    struct error error;

    for (; *json; json++)
        buffer_putc(&text, (char)(*json == '\'' ? '"' : *json));
    json_t *document = document_parse(text.data, text.size, 1, NULL, &error);
    ck_assert_msg(document && edid_from_json(document, bytes, NULL, &error), "%s", error.message);
    json_decref(document);
    buffer_free(&text);
}

int main(void)
{
    SRunner *runner = srunner_create(suite);

    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
