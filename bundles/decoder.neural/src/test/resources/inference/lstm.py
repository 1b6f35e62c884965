"""Writes lstm.txt: a small bidirectional LSTM's weights, a sequence, and PyTorch's logits."""

from pathlib import Path

import torch
from torch import nn

torch.manual_seed(1)
torch.set_grad_enabled(False)
lstm = nn.LSTM(3, 5, bidirectional=True)
heads = nn.ModuleDict({"output": nn.Linear(10, 4), "none": nn.Linear(10, 1)})
for tensor in [*lstm.parameters(), *heads.parameters()]:
    tensor.copy_((torch.randn_like(tensor) * 0.6).round(decimals=2))
sequence = torch.randn(12, 3).round(decimals=2)
states = lstm(sequence)[1][0].flatten()

cases = {
    ("backward." if "reverse" in name else "forward.") + name.split("_l0")[0]: tensor
    for name, tensor in lstm.state_dict().items()
}
cases |= heads.state_dict()
cases |= {"sequence": sequence, "logits": torch.cat([heads.output(states), heads.none(states)])}
with Path(__file__).with_name("lstm.txt").open("w") as out:
    for name, tensor in cases.items():
        print(name, *(f"{value:.6g}" for value in tensor.flatten().tolist()), file=out)
