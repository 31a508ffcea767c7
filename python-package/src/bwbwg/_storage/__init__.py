"""Results as plain data: in pickles, which must open under any release of pandas, and for JSON."""
