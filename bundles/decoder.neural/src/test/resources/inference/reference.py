"""Writes reference.txt: a small GRU network's weights, frames, and PyTorch's logits for them."""

from pathlib import Path

import torch
from torch import nn

torch.manual_seed(1)
torch.set_grad_enabled(False)
net = nn.ModuleDict(
    {
        "conv": nn.Conv1d(5, 9, 3),
        "encoder": nn.GRU(9, 17),
        "decoder": nn.GRU(17, 19),
        "hidden": nn.Linear(19, 11),
        "output": nn.Linear(11, 3),
    }
)
for tensor in net.parameters():
    tensor.copy_((torch.randn_like(tensor) * 0.4).round(decimals=2))
frames = torch.randn(20, 5).round(decimals=2)


def logits(window):
    maps = net.conv(nn.functional.pad(window.T, (2, 0))).relu().T
    states = net.decoder(net.encoder(maps)[0])[0]
    return net.output(net.hidden(states[-1]).relu())


cases = {name.removesuffix("_l0"): tensor for name, tensor in net.state_dict().items()}
cases["frames"] = frames
for length in (1, 2, 3, 4, 9, 20):
    cases[f"logits-{length}"] = torch.stack(
        [logits(frames[max(0, end - length) : end]) for end in range(1, len(frames) + 1)]
    )
Path(__file__).with_name("reference.txt").write_text(
    "".join(
        name + "".join(f" {value:.6g}" for value in tensor.flatten().tolist()) + "\n"
        for name, tensor in cases.items()
    )
)
