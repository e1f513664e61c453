/* The libFuzzer entry point of the model reader. The files in ../fixtures make good seeds.
 *
 * An input is read as it is, and again with its last eight bytes replaced by a sound checksum,
 * which mutation would never find. */
#include <stdlib.h>

#include "learn/model_file.h"

enum { CHECKSUM_BYTES = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A model has one spelling, so what is accepted must be written back as it was. */
static void check(Text bytes) {
    TrainedModel trained;
    const char *cause = NULL;
    if (model_file_read(bytes, &trained, &cause) != STORE_OK) {
        if (!cause) {
            abort();
        }
        return;
    }
    Buffer written = {0};
    model_file_write(&trained, &written);
    if (!text_equal(buffer_text(&written), bytes)) {
        abort();
    }
    buffer_free(&written);
    trained_model_free(&trained);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text input = {(const char *)data, size};
    check(input);
    if (size > CHECKSUM_BYTES) {
        Buffer sealed = {0};
        buffer_add(&sealed, text_slice(input, 0, size - CHECKSUM_BYTES));
        store_seal(&sealed);
        check(buffer_text(&sealed));
        buffer_free(&sealed);
    }
    return 0;
}
