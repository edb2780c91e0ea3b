"""Measures scaling, work and span with rlink-bench, and draws the report."""
