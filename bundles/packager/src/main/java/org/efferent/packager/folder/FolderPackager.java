package org.efferent.packager.folder;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.efferent.api.RefusedException;
import org.efferent.engine.assembly.Catalog;
import org.efferent.engine.profile.Profile;
import org.efferent.engine.profile.ProfileFile;
import org.efferent.lab.Lab;
import org.efferent.lab.editing.PackageFolder;
import org.efferent.packager.Packager;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Packages from the bundles of the framework that it runs in, plug-ins included. */
@Component
public final class FolderPackager implements Packager {
  /** What {@code run} and its options need, whatever the profile. */
  private static final List<String> ALWAYS =
      List.of(
          "org.efferent.acquisition.replay",
          "org.efferent.cli",
          "org.efferent.console.http",
          "org.efferent.console.wearer",
          "org.efferent.control",
          "org.efferent.engine",
          "org.efferent.lab",
          "org.efferent.lab.editing",
          "org.efferent.lab.participant",
          "org.efferent.lab.training",
          "org.efferent.recording",
          "org.efferent.runtime",
          "org.apache.felix.configadmin",
          "org.apache.felix.http.jetty12",
          "org.apache.felix.log",
          "org.apache.felix.metatype",
          "org.apache.felix.scr");

  /** The lab's pages. The API and the wearer's page work without them. */
  private static final List<String> CONSOLES =
      List.of(
          "org.efferent.console",
          "org.efferent.lab.online",
          "org.apache.felix.webconsole",
          "org.apache.felix.webconsole.plugins.ds");

  private static final String TRAINING = "org.efferent.training.djl";
  private static final String DJL = "org.efferent.wrap.djl";

  /** These offer services that others would gladly take, and come only when named. */
  private static final List<String> ON_REQUEST =
      List.of(
          "org.efferent.lab.evaluation",
          "org.efferent.recording.matlab",
          "org.efferent.simulation",
          "org.efferent.simulation.devices",
          TRAINING);

  private static final String NOTICES = "(?i)(licen[cs]e|notice|third.party).*";

  private final BundleContext context;
  private final Catalog catalog;
  private final Lab lab;
  private final Path distribution;

  /** Called by the framework. */
  @Activate
  public FolderPackager(BundleContext context, @Reference Catalog catalog, @Reference Lab lab) {
    this.context = context;
    this.catalog = catalog;
    this.lab = lab;
    distribution = Path.of(context.getProperty("efferent.folder"));
  }

  @Override
  public Contents write(Order order) throws IOException {
    lab.check(order.profile());
    Profile profile = ProfileAttachments.withoutWearer(order.profile());
    List<BundleFile> jars = resolve(profile, order);
    Path installed = distribution.resolve(NativeLibraries.FOLDER);
    NativeLibraries natives =
        NativeLibraries.of(
            Path.of(System.getProperty("efferent.natives", installed.toString())),
            order.platform());
    boolean djl = jars.stream().anyMatch(jar -> jar.name().equals(DJL));
    try (PackageDraft draft = new PackageDraft(order.out())) {
      if (djl) {
        natives.copyTo(draft, order.training());
      }
      Profile packaged = ProfileAttachments.copyTo(draft, profile);
      lab.check(new PackageFolder(draft.folder()).anchor(packaged));
      draft.write(PackageFolder.ORIGINAL, ProfileFile.format(packaged));
      for (BundleFile jar : jars) {
        draft.copy(
            jar.file(), "bundles/" + PackageDraft.plain(jar.name() + "-" + jar.version()) + ".jar");
      }
      copyLauncher(draft);
      List<String> versions = new ArrayList<>();
      versions.add("framework " + context.getBundle(0).getVersion());
      jars.forEach(jar -> versions.add("bundle " + jar.name() + " " + jar.version()));
      draft.seal(versions);
      // These two come after the checksums, since they are there to be edited.
      draft.write(PackageFolder.PROFILE, ProfileFile.format(packaged));
      draft.write("efferent.service", SystemdUnit.text(order.name(), order.out()));
      return new Contents(jars.size(), draft.commit(), djl ? natives.platform() : "");
    }
  }

  private List<BundleFile> resolve(Profile profile, Order order) throws IOException {
    Set<String> wanted = new TreeSet<>(ALWAYS);
    profile.entries().stream()
        .map(entry -> FrameworkUtil.getBundle(catalog.type(entry.type()).service().getClass()))
        .forEach(bundle -> wanted.add(bundle.getSymbolicName()));
    if (order.console()) {
      wanted.addAll(CONSOLES);
    }
    if (order.training()) {
      wanted.add(TRAINING);
    }
    List<BundleFile> offered = new ArrayList<>();
    for (Bundle bundle : context.getBundles()) {
      String name = bundle.getSymbolicName();
      boolean eligible =
          wanted.contains(name)
              || (name != null && !ON_REQUEST.contains(name) && !CONSOLES.contains(name));
      if (eligible && bundle.getBundleId() != 0) {
        offered.add(new BundleFile(name, bundle.getVersion().toString(), fileOf(bundle)));
      }
    }
    return BundleResolver.of(wanted, offered, context.getBundle(0).adapt(BundleRevision.class));
  }

  private static Path fileOf(Bundle bundle) {
    String location = bundle.getLocation();
    int start = location.indexOf("file:");
    if (start < 0) {
      throw new RefusedException(
          "%s was not installed from a file; put its jar in the plugins folder",
          bundle.getSymbolicName());
    }
    // A plug-in that has been updated has a fragment after its path.
    return Path.of(URI.create(location.substring(start).replaceFirst("#.*", "")));
  }

  private void copyLauncher(PackageDraft draft) throws IOException {
    try (Stream<Path> files = Files.list(distribution)) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.equals("launcher")
            || name.equals("framework.properties")
            || name.matches(NOTICES)) {
          draft.copy(file, name);
        }
      }
    }
    draft.write("efferent", TextResources.text("efferent.sh"));
    if (!draft.folder().resolve("efferent").toFile().setExecutable(true, false)) {
      throw new RefusedException("this disk cannot hold a launcher; choose another --out");
    }
  }
}
