"""Frozen snapshots, signed PDFs, their life after issue, and public verification."""
