"""Exports the tests' tiny models from PyTorch, with inputs and PyTorch's own outputs.

Run it in this folder. NAME.txt has two lines a case: a frame as Efferent lays it out, channel
fastest, and what the stage should give for it.
"""

import torch
from torch import nn

torch.manual_seed(1)


class Last(nn.Module):
    """A GRU's final output, through a linear layer."""

    def __init__(self):
        super().__init__()
        self.gru, self.out = nn.GRU(6, 4, batch_first=True), nn.Linear(4, 2)

    def forward(self, x):
        return self.out(self.gru(x)[0][:, -1])


class Apply(nn.Module):
    def __init__(self, function):
        super().__init__()
        self.function = function

    def forward(self, *x):
        return self.function(*x)


def export(name, model, example, free=None):
    torch.onnx.export(
        model.eval(),
        example,
        name + ".onnx",
        input_names=["x"],
        output_names=["y"],
        dynamic_axes={"x": free} if free else None,
        opset_version=14,
    )


def case(name, model, frame, arrange=lambda x: x, after=lambda y: y, free=None):
    frames = torch.randn(3, *frame)
    export(name, model, arrange(frames[:1]), free)
    with open(name + ".txt", "w") as out:
        for row in zip(frames, after(model(arrange(frames)))):
            for values in row:
                print(*(f"{v:.7g}" for v in values.flatten()), file=out)


def first(x):
    return x.movedim(-1, 1)


batch = {0: "batch"}
case("features", nn.Linear(8, 3), (4, 2), lambda x: x.flatten(1), lambda y: y.softmax(1), batch)
case(
    "window",
    nn.Sequential(nn.Conv1d(2, 4, 3), nn.AdaptiveAvgPool1d(1), nn.Flatten(), nn.Linear(4, 2)),
    (10, 2),
    first,
    torch.sigmoid,
    {0: "batch", 2: "time"},
)
case("sequence", Last(), (5, 3, 2), lambda x: x.flatten(2), free={0: "batch", 1: "steps"})
case(
    "image",
    nn.Sequential(nn.Conv2d(2, 2, 2), nn.Flatten(), nn.Linear(12, 3), nn.Softmax(1)),
    (3, 4, 2),
    first,
)
case(
    "plane",
    nn.Sequential(nn.Conv2d(1, 1, 2), nn.Flatten(), nn.Linear(4, 2)),
    (5, 2),
    lambda x: first(x)[:, None],
)

export("batch-of-4", nn.Linear(8, 3), torch.zeros(4, 8))
export("doubles", nn.Linear(8, 3).double(), torch.zeros(1, 8).double())
export("two-inputs", Apply(torch.add), (torch.zeros(1, 8), torch.zeros(1, 8)))
export("argmax", Apply(lambda x: x.argmax(1)), torch.zeros(1, 8))
export(
    "free-width", nn.Sequential(nn.Flatten(), nn.Linear(8, 3)), torch.zeros(1, 4, 2), {1: "rows"}
)
