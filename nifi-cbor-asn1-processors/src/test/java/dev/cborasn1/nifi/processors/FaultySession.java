package dev.cborasn1.nifi.processors;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.processor.exception.FlowFileAccessException;
import org.apache.nifi.processor.exception.ProcessException;
import org.apache.nifi.processor.io.OutputStreamCallback;
import org.apache.nifi.processor.io.StreamCallback;

/** A session whose content streams fail at their second byte, once so many sound ones have been opened. */
final class FaultySession implements InvocationHandler {
    static final String CAUSE = "the disk failed";

    enum Side {
        READ,
        WRITE
    }

    /** The ways in which NiFi reports a failure of its content repository. */
    enum Fault {
        IO,
        ACCESS,
        PROCESS;

        void raise() throws IOException {
            switch (this) {
                case IO -> throw new IOException(CAUSE);
                case ACCESS -> throw new FlowFileAccessException(CAUSE);
                case PROCESS -> throw new ProcessException(CAUSE);
            }
        }
    }

    private final ProcessSession session;
    private final Side side;
    private final Fault fault;
    private int soundStreams;

    private FaultySession(ProcessSession session, Side side, Fault fault, int soundStreams) {
        this.session = session;
        this.side = side;
        this.fault = fault;
        this.soundStreams = soundStreams;
    }

    static ProcessSession around(ProcessSession session, Side side, Fault fault, int soundStreams) {
        return (ProcessSession) Proxy.newProxyInstance(
                ProcessSession.class.getClassLoader(),
                new Class<?>[] {ProcessSession.class},
                new FaultySession(session, side, fault, soundStreams));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("write") && arguments.length == 2) {
            arguments[1] = switch (arguments[1]) {
                case StreamCallback callback -> (StreamCallback) (in, out) -> callback.process(wrap(in), wrap(out));
                case OutputStreamCallback callback -> (OutputStreamCallback) out -> callback.process(wrap(out));
                default -> throw new IllegalArgumentException(method.toString());
            };
        }
        try {
            return switch (method.invoke(session, arguments)) {
                case InputStream in -> wrap(in);
                case OutputStream out -> wrap(out);
                case null -> null;
                case Object other -> other;
            };
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private InputStream wrap(InputStream in) {
        if (side != Side.READ || soundStreams-- > 0) {
            return in;
        }
        return new InputStream() {
            private int count;

            @Override
            public int read() throws IOException {
                if (count++ > 0) {
                    fault.raise();
                }
                return in.read();
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    private OutputStream wrap(OutputStream sound) {
        if (side != Side.WRITE || soundStreams-- > 0) {
            return sound;
        }
        return new FilterOutputStream(sound) {
            private int count;

            @Override
            public void write(int octet) throws IOException {
                if (count++ > 0) {
                    fault.raise();
                }
                out.write(octet);
            }
        };
    }
}
