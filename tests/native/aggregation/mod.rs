//! Closed networks of aggregated banks, after Harrison and Field.
