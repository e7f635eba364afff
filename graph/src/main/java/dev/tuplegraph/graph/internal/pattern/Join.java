package dev.tuplegraph.graph.internal.pattern;

import dev.tuplegraph.graph.internal.hop.Hop;
import dev.tuplegraph.graph.internal.hop.HopName;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A connection between two variables, in one direction.
 *
 * @param hops the ways from {@code from} to {@code to}; several only with {@code once}
 * @param link the variable for what is crossed, if the pattern names it
 * @param once whether several links between two nodes are one match
 */
public record Join(
    Variable from,
    HopName name,
    List<Hop> hops,
    Variable to,
    @Nullable Variable link,
    boolean once) {
  Join reversed() {
    HopName.Kind back =
        switch (name.kind()) {
          case OUT -> HopName.Kind.IN;
          case IN -> HopName.Kind.OUT;
          case ONTO -> HopName.Kind.OFF;
          case OFF -> HopName.Kind.ONTO;
          case BOTH, VIA -> name.kind();
        };
    return new Join(
        to,
        new HopName(back, name.edge(), name.to(), name.from()),
        hops.stream().map(Hop::reversed).toList(),
        from,
        link,
        once);
  }

  /** The types that the hops can reach. */
  List<TypeDef> targets() {
    return targets(hops);
  }

  static List<TypeDef> targets(List<Hop> hops) {
    return hops.stream().flatMap(hop -> hop.targets().stream()).distinct().toList();
  }

  @Override
  public String toString() {
    String how = name.kind().name().toLowerCase(Locale.ROOT) + " " + name.edge();
    String role = name.from() + name.to();
    return from
        + " "
        + how
        + (role.isEmpty() ? "" : ":" + role)
        + (link == null ? "" : " as " + link);
  }
}
