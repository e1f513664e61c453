#include "learn/embedding/overlay.h"

#include <string.h>

Overlay overlay_over(Matrix *shared) {
    return (Overlay){.shared = shared,
                     .copies = matrix_reserved(shared->rows, shared->width),
                     .copy_of = memory_zeroed(shared->rows, sizeof(float *))};
}

void overlay_free(Overlay *overlay) {
    matrix_free(&overlay->copies);
    free(overlay->copy_of);
    array_free(&overlay->used);
}

float *overlay_copy(Overlay *overlay, uint32_t row) {
    matrix_set_row(&overlay->copies, overlay->used.count, matrix_row(overlay->shared, row));
    overlay->copy_of[row] = matrix_row(&overlay->copies, overlay->used.count);
    array_push(&overlay->used, row);
    return overlay->copy_of[row];
}

static void merge_row(Overlay *overlays, uint32_t count, uint32_t row, const Kernels *kernels) {
    uint32_t copies = 0;
    for (uint32_t i = 0; i < count; i++) {
        copies += overlays[i].copy_of[row] != NULL;
    }
    Matrix *shared = overlays->shared;
    memset(matrix_row(shared, row), 0, shared->width * sizeof(float));
    for (uint32_t i = 0; i < count; i++) {
        if (overlays[i].copy_of[row]) {
            kernels->add_scaled(matrix_row(shared, row), overlays[i].copy_of[row],
                                1 / (float)copies, shared->width);
            overlays[i].copy_of[row] = NULL;
        }
    }
}

void overlays_merge(Overlay *overlays, uint32_t count, const Kernels *kernels) {
    for (uint32_t i = 0; i < count; i++) {
        array_each(row, &overlays[i].used) {
            if (overlays[i].copy_of[*row]) {
                merge_row(overlays + i, count - i, *row, kernels);
            }
        }
        overlays[i].used.count = 0;
    }
}
