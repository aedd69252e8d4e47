"""Scoring, the indicators of Appendix A and the carbon account. Uses no Django."""
