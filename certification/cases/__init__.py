"""A case from application to decision: its data, findings, evidence and trail."""
