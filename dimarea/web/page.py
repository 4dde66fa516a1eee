"""The page's routes."""

from flask import Flask


def create_page() -> Flask:
    return Flask(__name__)
