package org.boxcup.cli.study;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.boxcup.format.internal.SafeFiles;

/**
 * Makes processes on one results folder take turns. The system frees the lock when its holder dies.
 *
 * <p>It only saves repeated work: journals and atomic writes keep a folder sound on a file system
 * that has no locks.
 */
public final class FolderLock implements Closeable {
  private final FileChannel channel;

  FolderLock(Path file, Runnable beforeWaiting) throws IOException {
    SafeFiles.createFolder(Objects.requireNonNull(file.getParent()));
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException failure) {
      throw SafeFiles.naming(file, failure);
    }
    try {
      if (channel.tryLock() == null) {
        beforeWaiting.run();
        channel.lock();
      }
    } catch (IOException unsupported) {
      // Some cluster file systems are mounted without locks; see above.
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
