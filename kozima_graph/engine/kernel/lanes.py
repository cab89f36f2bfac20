# mypy: ignore-errors
# (Numba's extension interface passes untyped compiler objects.)
"""A row of a block, as a vector of 32-bit or 64-bit floats that Numba keeps in registers.

Numba's own vectoriser leaves a sum over a sparse row in memory. These few intrinsics state the
vectors outright, and LLVM splits them into whatever registers the processor has.
"""

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, models, register_model

from kozima_graph.engine.kernel.blocks import CACHE_LINE_BYTES, ROW_BYTES

_INDEX = ir.IntType(32)


class _Lanes(types.Type):
    def __init__(self, number):
        super().__init__(name=f"Lanes({number})")
        self.number = number


def _vector(number):
    element = ir.DoubleType() if number.bitwidth == 64 else ir.FloatType()
    return ir.VectorType(element, ROW_BYTES * 8 // number.bitwidth)


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager, lanes):
        super().__init__(manager, lanes, _vector(lanes.number))


def _address(context, builder, array_type, array, row):
    data = context.make_array(array_type)(context, builder, array).data
    return builder.gep(builder.bitcast(data, _vector(array_type.dtype).as_pointer()), [row])


@intrinsic
def load(_, block, row):
    def generate(context, builder, signature, args):
        return builder.load(_address(context, builder, block, *args), align=4)

    return _Lanes(block.dtype)(block, types.int64), generate


@intrinsic
def store(_, block, row, value):
    def generate(context, builder, signature, args):
        builder.store(args[2], _address(context, builder, block, *args[:2]), align=4)

    return types.void(block, types.int64, _Lanes(block.dtype)), generate


@intrinsic
def prefetch(_, block, row):
    """Have a row of the block brought into the processor's cache."""

    def generate(context, builder, signature, args):
        start = builder.bitcast(
            _address(context, builder, block, *args), ir.IntType(8).as_pointer()
        )
        kind = ir.FunctionType(ir.VoidType(), [start.type, _INDEX, _INDEX, _INDEX])
        fetch = get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        to_read_data_soon = _INDEX(0), _INDEX(3), _INDEX(1)
        for offset in range(0, ROW_BYTES, CACHE_LINE_BYTES):
            builder.call(fetch, [builder.gep(start, [_INDEX(offset)]), *to_read_data_soon])

    return types.void(block, types.int64), generate


@intrinsic
def splat(_, block, value):
    """A vector of the block's row type, with `value` in every lane."""

    def generate(context, builder, signature, args):
        vector = _vector(block.dtype)
        first = builder.insert_element(ir.Constant(vector, ir.Undefined), args[1], _INDEX(0))
        zeros = ir.Constant(ir.VectorType(_INDEX, vector.count), None)
        return builder.shuffle_vector(first, first, zeros)

    return _Lanes(block.dtype)(block, block.dtype), generate


@intrinsic
def times(_, a, b):
    def generate(context, builder, signature, args):
        return builder.fmul(*args)

    return a(a, a), generate


@intrinsic
def plus(_, a, b):
    """a + b in each lane.

    The sum is never fused with a product, which would round otherwise than the reference code does.
    """

    def generate(context, builder, signature, args):
        return builder.fadd(*args)

    return a(a, a), generate


@intrinsic
def if_greater(_, a, b, then, otherwise):
    """In each lane, `then` if a > b, else `otherwise`."""

    def generate(context, builder, signature, args):
        return builder.select(builder.fcmp_ordered(">", args[0], args[1]), args[2], args[3])

    return a(a, a, a, a), generate


@intrinsic
def which_greater(_, a, b):
    """A bit for each lane in which a > b."""

    def generate(context, builder, signature, args):
        greater = builder.fcmp_ordered(">", *args)
        return builder.zext(
            builder.bitcast(greater, ir.IntType(greater.type.count)), ir.IntType(64)
        )

    return types.int64(a, a), generate


@intrinsic
def lowest_bit(_, bits):
    """The position of the lowest bit that is set, from 0."""

    def generate(context, builder, signature, args):
        return builder.cttz(args[0], ir.IntType(1)(1))

    return types.int64(types.int64), generate
