"""The page of `dimarea serve`. It calls the API, and calculates nothing itself."""
