"""Frozen snapshots, signed PDFs, their life after issue, and public verification."""

import warnings

# pyHanko imports DSA, which we never use; the notice would end up in every command's output.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
