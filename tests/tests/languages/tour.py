"""A tour of Python's syntax. It is parsed, and never run."""
import a.b as c, d
from ...e import (f as g, h,)
from . import *

type Pair[T: int = bool, *U = *tuple[int], **P = [int]] = tuple[T, *U]
numbers = 0_0, 1_0.0_1e1_0j, 09.5, 0x_f, 0b1, 0O7, 1., .5, 1..real
a = b, *c = [d, (e, *f)] = g.h[i](j).k = yield
(a): int = 1; a.b[c] //= *d, e
del a, (b, c), [d], e.f,


@decorate(a, *b, c=1, *d, **e, f=2)
class Shape[T](Base, metaclass=Meta):
    async def area(self, a, /, b=1, *c: *U, d, e: int = 2, **f) -> None:
        global x
        async with (a as b, c as (d, e),):
            await a ** -b
        async for a, in *b, c:
            continue
        else:
            return lambda a, b=lambda: 1, *, c: (yield from a)


def statements():
    while a := a[1:2, ::, *b, c := 1]:
        break
    try:
        assert a not in b is not c, \
            b'\x00' Rb'\''
    except* (A, B) as error:
        raise a from b
    finally:
        pass
    if {a := 1, *b}: pass
    elif {**a, b: c}: [a for a in b if c async for d in e]
    else: {a: b for a in c}

    match a, *b:
        case 1 | -1.0 - 2j | "a" "b" | None | a.b: pass
        case [a, *_] | (a,) | () | (a): pass
        case {1: a, b.c: _, **rest} | A(a, b=c) as d if e := f: pass
        case _: match[case]: type = match(_)


text = f"{a!r:>{b}.{c}} {{}} {d = } {f"{'\n'.join(e)}"} \N{BULLET}" rf'\{a}' f"""
"{
    a  # a comment
}""{b:%H:%M}"""
