"""The public functions: read the inputs, calculate, and wrap the result. Import them from `dimarea`."""
