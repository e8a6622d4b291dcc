"""Build a wheel that holds the machine code of the kernels, and so needs no Numba.

`backend` and `hooks` join this to pip, and run the package as a program. There `entries` finds the
kernels that Python calls, `objects` has Numba compile each into an object file, and `extension`
links those with `kernels.c` into the module `planaria._kernels`.
"""
