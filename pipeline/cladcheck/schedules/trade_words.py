"""The word lists, which project.toml shares."""

from cladcheck.trade_words import word_lists, word_rows

__all__ = ["word_lists", "word_rows"]
