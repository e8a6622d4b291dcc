/* The module planaria._kernels: it calls the kernels' machine code, and holds no algorithm.
 *
 * A call checks the arguments against a format and spreads them into words, frees the GIL, runs the
 * entry, and gathers the result from words. objects.py describes formats and words.
 */

#include <Python.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define NPY_NO_DEPRECATED_API NPY_2_0_API_VERSION
#include <numpy/arrayobject.h>

typedef union {
    int64_t integer;
    double real;
    void *pointer;
} Word;

/* An exception that a kernel raises: the pickle of its class and its arguments. */
typedef struct {
    const char *pickle;
    int32_t length;
} Failure;

typedef int32_t Entry(Word *result, Failure **failure, const Word *arguments);

/* What an entry returns. With any other status, it has set `failure`. */
enum { RETURNED = 0, RAISED_IN_PYTHON = -1, RETURNED_NONE = -2 };

/* The words of an array. Its lengths start at SHAPE, and its strides follow them. */
enum { OWNER, OBJECT, SIZE, ITEM_SIZE, DATA, SHAPE };

typedef struct {
    const char *name, *arguments, *result, *classes;
    int number; /* The versions of a kernel lie side by side, numbered from 0. */
    Entry *baseline, *wide;
} Version;

#include "entries.h"
#include "processor.h"
#include "runtime.h"

static int is_wide;

static int dtype_of(char letter) {
    switch (letter) {
        case 'b': return NPY_BOOL;
        case 'B': return NPY_UINT8;
        case 'i': return NPY_INT32;
        case 'I': return NPY_UINT32;
        case 'l': return NPY_INT64;
        case 'f': return NPY_FLOAT32;
        default: return NPY_FLOAT64;
    }
}

/* Arguments. Each function returns whether its value fits, and sets no exception. */

typedef struct {
    const char *format;
    Word *word;
    PyArrayObject **array; /* The arrays among the arguments are listed here. */
} Spreading;

static int spread_array(Spreading *to, PyObject *value, int rank, int dtype) {
    if (!PyArray_Check(value)) return 0;
    PyArrayObject *array = (PyArrayObject *)value;
    if (PyArray_NDIM(array) != rank || !PyArray_ISCARRAY_RO(array)) return 0;
    if (PyArray_TYPE(array) != dtype && !PyArray_EquivTypenums(PyArray_TYPE(array), dtype)) return 0;
    Word *word = to->word;
    int64_t size = 1, item_size = PyArray_ITEMSIZE(array);
    /* NumPy leaves the stride along a length of 1 arbitrary, so all are worked out afresh. */
    for (int axis = rank - 1; axis >= 0; axis--) {
        word[SHAPE + axis].integer = PyArray_DIM(array, axis);
        word[SHAPE + rank + axis].integer = size * item_size;
        size *= PyArray_DIM(array, axis);
    }
    word[OWNER].pointer = word[OBJECT].pointer = NULL;
    word[SIZE].integer = size;
    word[ITEM_SIZE].integer = item_size;
    word[DATA].pointer = PyArray_DATA(array);
    to->word += SHAPE + 2 * rank;
    *to->array++ = array;
    return 1;
}

static int spread_scalar(Word *word, PyObject *value, char letter) {
    if (letter == 'b') {
        word->integer = value == Py_True;
        return PyBool_Check(value);
    }
    if (letter == 'd') {
        if (!PyFloat_Check(value)) return 0;
        word->real = PyFloat_AsDouble(value);
        return 1;
    }
    if (!PyLong_Check(value) && !PyArray_IsScalar(value, Integer)) return 0;
    int overflow;
    word->integer = PyLong_AsLongLongAndOverflow(value, &overflow);
    return !overflow;
}

/* Spread the members of a tuple, up to the end of the format or of its brackets. */
static int spread_members(Spreading *to, PyObject *tuple) {
    if (!PyTuple_Check(tuple)) return 0;
    for (Py_ssize_t i = 0, count = PyTuple_Size(tuple); i < count; i++) {
        PyObject *value = PyTuple_GetItem(tuple, i);
        char letter = *to->format++;
        if (letter == '\0' || letter == ')') return 0;
        int fits = letter == '('   ? spread_members(to, value)
                   : letter <= '9' ? spread_array(to, value, letter - '0', dtype_of(*to->format++))
                                   : spread_scalar(to->word++, value, letter);
        if (!fits) return 0;
    }
    char end = *to->format++;
    return end == '\0' || end == ')';
}

/* Results. Each function returns a new reference, or NULL with an exception. */

typedef struct {
    const char *format;
    const Word *word;
    PyObject *classes;
    Py_ssize_t next_class;
    PyArrayObject **arguments; /* Up to a NULL. */
} Gathering;

static void release_capsule(PyObject *capsule) { release(PyCapsule_GetPointer(capsule, NULL)); }

/* Return the argument whose memory holds an address, or NULL. */
static PyArrayObject *argument_at(PyArrayObject **arguments, uintptr_t address) {
    for (; *arguments; arguments++) {
        uintptr_t offset = address - (uintptr_t)PyArray_DATA(*arguments);
        if (offset < (uintptr_t)PyArray_NBYTES(*arguments)) break;
    }
    return *arguments;
}

static PyObject *gather_array(Gathering *from, int rank, int dtype) {
    const Word *word = from->word;
    from->word += SHAPE + 2 * rank;
    npy_intp shape[9], strides[9];
    for (int axis = 0; axis < rank; axis++) {
        shape[axis] = word[SHAPE + axis].integer;
        strides[axis] = word[SHAPE + rank + axis].integer;
    }
    /* Memory that the kernel did not allocate is an argument's, or else a constant's. */
    PyObject *base = NULL;
    int flags = NPY_ARRAY_WRITEABLE;
    if (word[OWNER].pointer) {
        base = PyCapsule_New(word[OWNER].pointer, NULL, release_capsule);
        if (!base) return NULL;
    } else if (word[SIZE].integer == 0) {
        return PyArray_SimpleNew(rank, shape, dtype);
    } else {
        PyArrayObject *argument = argument_at(from->arguments, (uintptr_t)word[DATA].pointer);
        flags &= argument ? PyArray_FLAGS(argument) : 0;
        base = Py_XNewRef((PyObject *)argument);
    }
    PyObject *array =
        PyArray_New(&PyArray_Type, rank, shape, dtype, strides, word[DATA].pointer, 0, flags, NULL);
    if (!array) {
        Py_XDECREF(base);
    } else if (base && PyArray_SetBaseObject((PyArrayObject *)array, base) < 0) {
        Py_CLEAR(array);
    }
    return array;
}

static PyObject *gather(Gathering *from);

static PyObject *gather_members(Gathering *from, int is_named) {
    PyObject *class = is_named ? PyTuple_GetItem(from->classes, from->next_class++) : NULL;
    if (is_named && !class) return NULL;
    PyObject *members = PyList_New(0), *tuple = NULL;
    while (members && *from->format != ')' && *from->format != '>') {
        PyObject *member = gather(from);
        if (!member || PyList_Append(members, member) < 0) Py_CLEAR(members);
        Py_XDECREF(member);
    }
    from->format++;
    if (members) tuple = PyList_AsTuple(members);
    Py_XDECREF(members);
    if (!tuple || !is_named) return tuple;
    PyObject *named = PyObject_Call(class, tuple, NULL);
    Py_DECREF(tuple);
    return named;
}

static PyObject *gather(Gathering *from) {
    char letter = *from->format++;
    if (letter == '(' || letter == '<') return gather_members(from, letter == '<');
    if (letter >= '1' && letter <= '9') {
        return gather_array(from, letter - '0', dtype_of(*from->format++));
    }
    Word word = *from->word++;
    switch (letter) {
        case '-': return Py_NewRef(Py_None);
        case 'b': return PyBool_FromLong(word.integer & 1);
        case 'd': return PyFloat_FromDouble(word.real);
        case 'i': return PyLong_FromLong((int32_t)word.integer);
        default: return PyLong_FromLongLong(word.integer);
    }
}

static PyObject *raise_failure(const Failure *failure) {
    PyObject *pickle = PyImport_ImportModule("pickle");
    PyObject *bytes = PyBytes_FromStringAndSize(failure->pickle, failure->length);
    PyObject *parts = pickle && bytes ? PyObject_CallMethod(pickle, "loads", "O", bytes) : NULL;
    if (parts) PyErr_SetObject(PyTuple_GetItem(parts, 0), PyTuple_GetItem(parts, 1));
    Py_XDECREF(parts);
    Py_XDECREF(bytes);
    Py_XDECREF(pickle);
    return NULL;
}

/* The module. */

static PyObject *call(PyObject *binding, PyObject *args, PyObject *kwargs) {
    const Version *version = versions + PyLong_AsLong(PyTuple_GetItem(binding, 0));
    Word arguments[MOST_WORDS], result[MOST_WORDS];
    PyArrayObject *arrays[MOST_WORDS];
    int has_keywords = kwargs && PyDict_Size(kwargs);
    do {
        Spreading to = {version->arguments, arguments, arrays};
        if (has_keywords || !spread_members(&to, args)) continue;
        *to.array = NULL;
        Failure *failure = NULL;
        PyThreadState *thread = PyEval_SaveThread();
        int32_t status = (is_wide ? version->wide : version->baseline)(result, &failure, arguments);
        PyEval_RestoreThread(thread);
        if (status == RAISED_IN_PYTHON) return NULL;
        if (status != RETURNED && status != RETURNED_NONE) return raise_failure(failure);
        Gathering from = {version->result, result, PyTuple_GetItem(binding, 1), 0, arrays};
        return gather(&from);
    } while ((++version)->number > 0);
    PyObject *on_misfit = PyTuple_GetItem(binding, 2);
    if (on_misfit != Py_None) return PyObject_Call(on_misfit, args, kwargs);
    return PyErr_Format(PyExc_TypeError, "the arguments do not fit %s", version[-1].name);
}

static PyMethodDef call_method = {
    "kernel", (PyCFunction)(void (*)(void))call, METH_VARARGS | METH_KEYWORDS, NULL};

static PyObject *find(PyObject *module, PyObject *args) {
    const char *name;
    if (!PyArg_ParseTuple(args, "s", &name)) return NULL;
    for (int i = 0; versions[i].name; i++) {
        if (!strcmp(versions[i].name, name)) return Py_BuildValue("is", i, versions[i].classes);
    }
    return Py_NewRef(Py_None);
}

static PyObject *bind(PyObject *module, PyObject *args) {
    int place, count = sizeof versions / sizeof *versions - 1;
    PyObject *classes, *on_misfit;
    if (!PyArg_ParseTuple(args, "iO!O", &place, &PyTuple_Type, &classes, &on_misfit)) return NULL;
    if (place < 0 || place >= count) return PyErr_Format(PyExc_IndexError, "no kernel %d", place);
    return PyCFunction_New(&call_method, args);
}

static PyMethodDef methods[] = {
    {"find", find, METH_VARARGS,
     "find(name): a kernel's place and the names of its result's classes, or None."},
    {"bind", bind, METH_VARARGS,
     "bind(place, classes, on_misfit): the kernel as a function. Arguments that do not fit go to "
     "on_misfit or, if that is None, raise TypeError."},
    {NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_kernels", NULL, -1, methods};

PyMODINIT_FUNC PyInit__kernels(void) {
    import_array();
    const char *processor = getenv("PLANARIA_PROCESSOR");
    is_wide = !(processor && !strcmp(processor, "baseline")) && has_wide_vectors();
    return PyModule_Create(&definition);
}
