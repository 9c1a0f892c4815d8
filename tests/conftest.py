import os

os.environ["SAGE_QCC_PROGRESS"] = "0"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
