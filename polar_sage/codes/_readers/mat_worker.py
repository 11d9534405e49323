"""A program of its own: reads a .mat file from standard input, and writes the named variables as .npy arrays.

SciPy's reader can crash the interpreter on a damaged file, which must not end the user's session.
"""

import sys
from io import BytesIO

import numpy as np
from scipy.io import loadmat


def convert(data: bytes, names: list[str]) -> bytes:
    variables, output = loadmat(BytesIO(data), variable_names=names), BytesIO()
    for name in names:
        array = variables[name]
        if hasattr(array, "toarray"):
            array = array.tocsc()
            array.check_format()  # Otherwise an index past the shape is not noticed.
            array = array.toarray()
        np.save(output, array, allow_pickle=False)
    return output.getvalue()


if __name__ == "__main__":
    sys.stdout.buffer.write(convert(sys.stdin.buffer.read(), sys.argv[1:]))
