"""`python -m normalizer` is the `esg` command."""

from normalizer.cli.main import esg

if __name__ == "__main__":
    raise SystemExit(esg())
