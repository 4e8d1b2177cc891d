"""Clustering files in chunks on a Dask cluster. It needs the extra `fastjet-rs[dask]`."""

try:
    import distributed, pyarrow, tqdm, uproot  # noqa: F401, I001
except ImportError as error:
    raise ImportError(f"{error}: install the package as 'fastjet-rs[dask]'") from error

from ._run import Report as Report
from ._run import cluster_files as cluster_files
