"""Telling a file's format by its contents, since names and extensions say little."""

from ...errors import InputError
from .aff3ct import read_aff3ct
from .arrays import read_mat, read_npy, read_npz
from .document import Document
from .json_files import read_json
from .kernel_specification import read_kernel_specification
from .source import decode
from .text import read_text

_BINARY_READERS = {b"\x93NUMPY": read_npy, b"PK\x03\x04": read_npz, b"MATLAB 5.0 MAT-file": read_mat}
_REFUSALS = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): "it is a pickle, which could run code; save it as text",
    (b"MATLAB 7.3 MAT-file", b"\x89HDF"): "it is an HDF5 file; in MATLAB, save it with the option -v7",
    (b"\x1f\x8b", b"BZh", b"\xfd7zXZ"): "it is compressed; unpack it first",
    (b"\xd0\xcf\x11\xe0",): "it is a spreadsheet or an office document; save it as CSV",
}
# Each returns None for a text that is not of its format.
_TEXT_READERS = (read_json, read_aff3ct, read_kernel_specification)


def read_document(data: bytes) -> Document:
    for magic, binary_reader in _BINARY_READERS.items():
        if data.startswith(magic):
            return binary_reader(data)
    for magics, reason in _REFUSALS.items():
        if data.startswith(magics):
            raise InputError(reason)
    text = decode(data)
    if not text.strip():
        raise InputError("it is empty")
    for reader in _TEXT_READERS:
        if (document := reader(text)) is not None:
            return document
    return read_text(text)
