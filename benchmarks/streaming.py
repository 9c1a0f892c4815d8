"""Time and memory against the length of a stream."""

from measure import in_fresh_process, peak_megabytes, reset_peak, row, timed

from sage_qcc import qcc_codes


def _figures(job: str, frames: int) -> tuple[float, float]:
    code = qcc_codes.grassl_roetteler()
    encoder, online = code.encoder(), code.online_encoder()
    encoder.terminated(1)  # the padding is found once, and has a section of its own
    jobs = {
        "to_stim": lambda: encoder.terminated(frames).to_stim(),
        "to_qasm": lambda: encoder.tail_biting(frames).to_qasm(),
        "check_matrix": lambda: encoder.terminated(frames).check_matrix(),
        "distance": lambda: encoder.terminated(frames).distance(),
        "experiment": lambda: encoder.terminated(frames).stim_experiment(0.01),
        "online": lambda: online.to_stim(frames),
    }
    reset_peak()
    before = peak_megabytes()
    return timed(jobs[job])[1], peak_megabytes() - before


def lengths() -> None:
    """the paper's code at 10,000 and 100,000 frames; memory is the growth of the peak"""
    row("job", "seconds 10^4", "seconds 10^5", "ratio", "MB 10^4", "MB 10^5")
    for job in ("to_stim", "to_qasm", "check_matrix", "distance", "experiment", "online"):
        short, long = (in_fresh_process(_figures, job, frames) for frames in (10_000, 100_000))
        row(job, short[0], long[0], long[0] / short[0], short[1], long[1])


def paddings() -> None:
    """the least padding of default encoders, with 20 frames of information"""
    row("code", "distance", "padding", "qubits", "seconds", "rule")
    for name in ("GR06", "FGG-VI-3", "FGG-VI-5", "FGG-V-7", "FGG-V-17", "GR07-5"):
        code = qcc_codes.published(name)
        stream, seconds = timed(code.encoder().terminated, 20)
        row(name, code.free_distance(), stream.padding(), stream.num_qubits(), seconds, stream.padding_rule())


SECTIONS = {"streams": lengths, "padding": paddings}
