"""Controls a running Efferent, sends it samples, and reads its exported features."""

from efferent.client import Client
from efferent.connection import EfferentError, Json
from efferent.features import Features, load_features
from efferent.samples import SampleSender
from efferent.stream import Event, Stream

__all__ = [
    "Client",
    "EfferentError",
    "Event",
    "Features",
    "Json",
    "SampleSender",
    "Stream",
    "load_features",
]
