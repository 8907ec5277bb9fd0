package dev.weir.engine.internal.input;

import dev.weir.api.InputException;
import dev.weir.api.PluginFault;
import dev.weir.engine.Loaded;
import dev.weir.engine.PluginException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Calls into a plugin, and turns whatever goes wrong there into an error that names it. */
public final class Guard {
    private Guard() {}

    public static <T> T call(Loaded<?, ?> plugin, Bound arguments, Supplier<T> call) {
        try {
            return call.get();
        } catch (InputException | CancellationException | PluginException expected) {
            throw expected;
        } catch (PluginFault fault) {
            String culprit =
                    arguments.makerOf(fault.culprit()).map(Loaded::toString).orElse(plugin.toString());
            throw new PluginException(culprit + " " + fault.getMessage(), fault);
        } catch (OutOfMemoryError tooLarge) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new InputException(
                    "parameters",
                    "this needs more than the " + megabytes + " MB of memory that Java was given; try a smaller size");
        } catch (Exception | Error thrown) {
            throw new PluginException(thrower(plugin, thrown) + " failed: " + thrown, thrown);
        }
    }

    /** A scheme fails inside the model that asks it, so the innermost plugin on the stack is the one to blame. */
    private static String thrower(Loaded<?, ?> called, Throwable thrown) {
        for (StackTraceElement frame : thrown.getStackTrace()) {
            String loader = frame.getClassLoaderName();
            if (loader != null && loader.endsWith(".jar")) {
                return loader.equals(called.jar()) ? called.toString() : frame.getClassName() + " (" + loader + ")";
            }
        }
        return called.toString();
    }
}
