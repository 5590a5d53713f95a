package org.boxcup.cli.report;

import java.util.List;
import org.boxcup.relax.Relaxation;

/**
 * A colour for each relaxation, all but indigo and brown from Okabe and Ito's colour-blind-safe
 * set, and neutral ones for all else.
 */
enum Palette {
  BLACK(0x000000),
  BLUE(0x0072B2),
  ORANGE(0xE69F00),
  VERMILION(0xD55E00),
  PURPLE(0xCC79A7),
  GREEN(0x009E73),
  SKY(0x56B4E9),
  INDIGO(0x5B2A86),
  BROWN(0x7A4A00),
  DARK_GREY(0x303030),
  GREY(0x686868),
  LIGHT_GREY(0x9C9C9C),
  PALE_GREY(0xC8C8C8);

  private final int rgb;

  Palette(int rgb) {
    this.rgb = rgb;
  }

  int rgb() {
    return rgb;
  }

  /** For choices other than relaxations, by their position. */
  static Palette of(int position) {
    List<Palette> shades = List.of(PALE_GREY, GREY, BLACK);
    return shades.get(position % shades.size());
  }

  static Palette of(Relaxation relaxation) {
    return switch (relaxation) {
      case HULL -> BLACK;
      case BEST -> BLUE;
      case MIDDLE -> ORANGE;
      case WORST -> VERMILION;
      case AS_WRITTEN -> PURPLE;
      case LINKED -> GREEN;
      case HYBRID -> SKY;
      case RLT -> INDIGO;
      case TUNED -> BROWN;
    };
  }
}
