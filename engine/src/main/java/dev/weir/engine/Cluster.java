package dev.weir.engine;

/** Workers in other processes. An optional module supplies them through {@code ServiceLoader}. */
public interface Cluster extends Workers, AutoCloseable {
    /** Connects to clusters of one kind. */
    interface Connector {
        /**
         * Connects, and sends the loaded plugins and their libraries to the workers.
         *
         * @throws InputException if the address is not one
         */
        Cluster connect(String address, PluginFolders plugins);
    }

    /** Returns the way in which the workers find the files that this source finds here. */
    default FileSource files(FileSource local) {
        return local;
    }

    /** Releases the workers. */
    @Override
    void close();
}
