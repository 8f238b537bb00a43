"""Two common rate laws."""


def hill(x: float, l: float, n: float) -> float:  # noqa: E741 - scripts may pass it by this name
    return float(1 / (1 + (x / l) ** n))


def mm(x: float, k: float, d: float) -> float:
    return k * x / (d + x)
