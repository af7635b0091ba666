"""Turn a PNG or a JPEG of any kind into upright RGB on white paper."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

import numpy as np
from PIL import Image, ImageOps

from chartgen.errors import InputError
from chartgen.language import say

MOST_PIXELS = 40_000_000


@contextmanager
def opened(file: BinaryIO) -> Iterator[Image.Image]:
    """Its size is checked before any pixel is unpacked."""
    too_large = InputError(say("logo.too_many_pixels", most=MOST_PIXELS // 10**6))
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_large
            yield image
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise too_large from None
    except Exception:  # Pillow fails in many ways on a damaged file
        raise InputError(say("logo.damaged")) from None


def on_white(file: BinaryIO, size: tuple[int, int]) -> Image.Image:
    """Reduced to fit in `size`, but never enlarged."""
    with opened(file) as image:
        ImageOps.exif_transpose(image, in_place=True)
        colors = _in_rgba(image)
        paper = Image.new("RGB", colors.size, "white")
        paper.paste(colors, mask=colors)
    paper.thumbnail(size, Image.Resampling.LANCZOS)
    return paper


def _in_rgba(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits of gray, which Pillow would clip to 8 and not scale
        levels = np.asarray(image)
        opacity = np.where(levels == image.info.get("transparency", -1), np.uint8(0), np.uint8(255))
        return Image.fromarray(np.dstack([(levels >> 8).astype(np.uint8), opacity])).convert("RGBA")
    if image.mode in ("CMYK", "RGB") and image.info.get("icc_profile") and "transparency" not in image.info:
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError):  # a faulty profile is no reason to refuse the picture
            profile, screen = io.BytesIO(image.info["icc_profile"]), ImageCms.createProfile("sRGB")
            image = ImageCms.profileToProfile(image, profile, screen, outputMode="RGB") or image
    return image.convert("RGBA")
