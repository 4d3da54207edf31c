"""Generated sheets: where everything goes, how it looks, and writing it with openpyxl."""

from calcs import released_paths as released_paths
