package dev.cborasn1.nifi.record.shape;

import dev.cborasn1.codec.events.Outlet;
import dev.cborasn1.codec.plan.Member;
import dev.cborasn1.nifi.record.schema.FieldType;

/**
 * The outlet of a member whose shape {@linkplain Shape#isPlain is plain}, for one kind of field sink. A {@link
 * ShapeOutlet} serves all shapes and sinks, which makes its compiled methods too large for the JIT compiler to inline.
 */
public interface FieldOutlet extends Outlet {
    /** Makes the outlets of one kind of field sink. Equal ones share their generated code. */
    interface Factory {
        Class<? extends FieldSink> fieldsClass();

        /** The container is a {@link Layout} or a list. It may return the general outlet. */
        Outlet outlet(ShapeOutlet general, FieldType container);
    }

    ShapeOutlet general();

    @Override
    default Member member() {
        return general().member();
    }

    @Override
    default Class<ShapeSink> sinkClass() {
        return ShapeSink.class;
    }

    @Override
    default Outlet child(Member inner) {
        return general().child(inner);
    }
}
