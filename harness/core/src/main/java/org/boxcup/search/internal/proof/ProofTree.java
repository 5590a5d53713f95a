package org.boxcup.search.internal.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.boxcup.checker.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The steps of all nodes, kept in a scratch file. The search goes best first and the final bound is
 * known only at its end, while a proof goes depth first and leaves out what that bound does not
 * need.
 */
final class ProofTree implements AutoCloseable {
  /** Values are bounds on the minimised objective. */
  static final class Node {
    private long offset;
    private int length;
    private int lengthBeforeClosing;
    private int closingLength;

    /** The greatest bound for which its own closing step holds. */
    private double own = Double.NEGATIVE_INFINITY;

    private double value;
    private String assumption = "";
    private @Nullable Node below;
    private @Nullable Node above;
  }

  private final FileChannel scratch;
  private final List<Node> nodes = new ArrayList<>(List.of(new Node()));
  private long size;

  ProofTree(Path folder) throws IOException {
    scratch =
        FileChannel.open(
            Files.createTempFile(folder, ".boxcup-", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  Node root() {
    return nodes.get(0);
  }

  /** The child in which the assumption holds, or the one in which it does not. */
  Node child(Node parent, String assumption, boolean holds) {
    Node child = new Node();
    parent.assumption = assumption;
    parent.below = holds ? child : parent.below;
    parent.above = holds ? parent.above : child;
    nodes.add(child);
    return child;
  }

  /** The closing step holds after the first so many letters of the steps, which are all ASCII. */
  void store(Node node, String steps, int lengthBeforeClosing, String closing, double bound) {
    node.offset = size;
    node.length = steps.length();
    node.lengthBeforeClosing = lengthBeforeClosing;
    node.closingLength = closing.length();
    node.own = bound;
    try {
      for (ByteBuffer bytes = StandardCharsets.US_ASCII.encode(steps + closing);
          bytes.hasRemaining(); ) {
        size += scratch.write(bytes, size);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The best bound that the stored steps prove. */
  double bound() {
    for (int index = nodes.size() - 1; index >= 0; index--) {
      Node node = nodes.get(index);
      node.value =
          node.below == null || node.above == null
              ? node.own
              : Math.max(node.own, Math.min(node.below.value, node.above.value));
    }
    return root().value;
  }

  /** Writes the steps for a bound that is at most {@link #bound}. */
  void write(Rational bound, OutputStream output) throws IOException {
    for (Deque<Node> open = new ArrayDeque<>(List.of(root())); !open.isEmpty(); ) {
      Node node = open.pop();
      ByteBuffer bytes = ByteBuffer.allocate(node.length + node.closingLength);
      while (bytes.hasRemaining()) {
        if (scratch.read(bytes, node.offset + bytes.position()) < 0) {
          throw new IOException("its scratch file was cut short");
        }
      }
      if (node.below == null || node.above == null || Rational.of(node.own).compareTo(bound) >= 0) {
        output.write(bytes.array(), 0, node.lengthBeforeClosing);
        output.write(bytes.array(), node.length, node.closingLength);
      } else {
        output.write(bytes.array(), 0, node.length);
        output.write(node.assumption.getBytes(StandardCharsets.US_ASCII));
        open.push(node.above);
        open.push(node.below);
      }
    }
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
