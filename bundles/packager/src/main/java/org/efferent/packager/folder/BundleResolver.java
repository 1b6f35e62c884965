package org.efferent.packager.folder;

import aQute.bnd.osgi.repository.ResourcesRepository;
import aQute.bnd.osgi.resource.CapReqBuilder;
import aQute.bnd.osgi.resource.ResourceBuilder;
import biz.aQute.resolve.AbstractResolveContext;
import biz.aQute.resolve.BndResolver;
import biz.aQute.resolve.ResolverLogger;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarFile;
import org.efferent.api.RefusedException;
import org.osgi.resource.Requirement;
import org.osgi.resource.Resource;
import org.osgi.service.resolver.ResolutionException;

/** Has bnd find the bundles that some others cannot do without. */
final class BundleResolver extends AbstractResolveContext {
  private BundleResolver(ResolverLogger log) {
    super(log);
  }

  /**
   * The wanted bundles and all that they need, in order of name, or a refusal.
   *
   * @param framework what the framework and Java supply
   */
  static List<BundleFile> of(
      Collection<String> wanted, List<BundleFile> offered, Resource framework) throws IOException {
    Map<Resource, BundleFile> jars = new HashMap<>();
    for (BundleFile jar : offered) {
      jars.put(describe(jar), jar);
    }
    ResourceBuilder input = new ResourceBuilder();
    input.addCapability(
        new CapReqBuilder("osgi.identity")
            .addAttribute("osgi.identity", IDENTITY_INITIAL_RESOURCE));
    wanted.forEach(name -> input.addRequirement(createIdentityRequirement(name, "0")));
    ResourceBuilder system = new ResourceBuilder();
    system.addCapabilities(framework.getCapabilities(null));
    try (ResolverLogger log = new ResolverLogger(ResolverLogger.LOG_ERROR)) {
      BundleResolver context = new BundleResolver(log);
      context.addRepository(new ResourcesRepository(jars.keySet()));
      context.setInputResource(input.build());
      context.setSystemResource(system.build());
      return new BndResolver(log)
          .resolve(context).keySet().stream()
              .map(jars::get)
              .filter(Objects::nonNull)
              .sorted(Comparator.comparing(BundleFile::name))
              .toList();
    } catch (ResolutionException unmet) {
      throw new RefusedException(
          "a bundle is missing (%s); install it, or package from a whole distribution",
          String.valueOf(unmet.getMessage()).replaceAll("\\s+", " "));
    }
  }

  /** A service brings its bundle along. One that no manifest declares is left to the run. */
  @Override
  public boolean isEffective(Requirement requirement) {
    return super.isEffective(requirement)
        || (requirement.getNamespace().equals("osgi.service")
            && !findProviders(requirement).isEmpty());
  }

  private static Resource describe(BundleFile jar) throws IOException {
    try (JarFile file = new JarFile(jar.file().toFile())) {
      ResourceBuilder builder = new ResourceBuilder();
      builder.addManifest(file.getManifest());
      return builder.build();
    }
  }
}
