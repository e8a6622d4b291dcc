/* The helpers that Numba's machine code calls, under the names that it knows them by. */

#ifdef _WIN32
#define HELPER
#else
#define HELPER __attribute__((visibility("hidden")))
#endif

/* The head of an array's allocation. The machine code counts `references` and reads `data`. */
typedef struct {
    size_t references;
    void *unused[2];
    void *data;
    size_t size;
} Owner;

HELPER Owner *NRT_MemInfo_alloc_aligned(size_t size, unsigned alignment) {
    size_t total = sizeof(Owner) + alignment + size;
    Owner *owner = total < size ? NULL : malloc(total);
    if (!owner) return NULL;
    uintptr_t first = (uintptr_t)(owner + 1);
    *owner = (Owner){1, {NULL, NULL}, (void *)(first + (-first & (alignment - 1))), size};
    return owner;
}

HELPER void NRT_MemInfo_call_dtor(Owner *owner) { free(owner); }

/* Only Python holds a returned array: passed to a kernel again, it is lent without its owner. So
 * the GIL guards this count. */
static void release(Owner *owner) {
    if (--owner->references == 0) free(owner);
}

HELPER void numba_gil_ensure(PyGILState_STATE *state) { *state = PyGILState_Ensure(); }

HELPER void numba_gil_release(PyGILState_STATE *state) { PyGILState_Release(*state); }

/* Find the strides of a reshaped array. Numba reshapes only arrays in C order. */
HELPER int numba_attempt_nocopy_reshape(intptr_t rank, const intptr_t *shape,
                                        const intptr_t *strides, intptr_t new_rank,
                                        const intptr_t *new_shape, intptr_t *new_strides,
                                        intptr_t stride, int is_fortran) {
    for (intptr_t axis = new_rank - 1; axis >= 0; axis--) {
        new_strides[axis] = stride;
        stride *= new_shape[axis];
    }
    return 1;
}

/* As in Python, an infinity or NaN has the exponent 0. */
HELPER double numba_frexp(double value, int *exponent) {
    *exponent = 0;
    return isfinite(value) ? frexp(value, exponent) : value;
}
