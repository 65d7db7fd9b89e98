package dev.fmdp.internal.documents;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.NodeEvent;

/** Makes YAML parsers that report the anchors of single values, as Jackson's do only for lists. */
final class YamlParsers extends YAMLFactory {
  private static final long serialVersionUID = 1L;

  @Override
  protected YAMLParser _createParser(Reader text, IOContext context) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    return new YAMLParser(
        context, _parserFeatures, _yamlParserFeatures, options, _objectCodec, text) {
      @Override
      public @Nullable String getObjectId() {
        return _lastEvent instanceof NodeEvent node ? node.getAnchor() : null;
      }
    };
  }
}
