"""Readers for the files in which other tools save a code.

A file passes through three stages: ``formats`` turns its bytes into a ``Document`` of named blocks of
numbers, ``fields`` finds the blocks that may hold the code, and ``shapes`` hands each to the reader of its
layout. That reader lists every reading that fits, and ``readings.settle`` accepts one or asks for an option.
"""
