#include "fs/contents/footprint.h"

namespace relicfs {
namespace {

// Sums the allocations that a model owns.
class HeapMeter {
 public:
  template <typename... Values>
  static size_t of(const Values&... values) {
    HeapMeter meter;
    meter.add_all(values...);
    return meter.total_;
  }

 private:
  static constexpr size_t kAllocationOverhead = 16;

  void allocation(size_t bytes) { total_ += bytes == 0 ? 0 : bytes + kAllocationOverhead; }

  template <typename... Values>
  void add_all(const Values&... values) {
    (add(values), ...);
  }

  template <typename T>
    requires std::is_trivially_copyable_v<T>
  void add(const T& /*flat*/) {}

  template <typename T>
  void add(const std::vector<T>& values) {
    allocation(values.capacity() * sizeof(T));
    if constexpr (!std::is_trivially_copyable_v<T>) {
      for (const T& value : values) {
        add(value);
      }
    }
  }
  template <typename T>
  void add(const std::optional<T>& value) {
    if (value) {
      add(*value);
    }
  }
  template <typename... Kinds>
  void add(const std::variant<Kinds...>& value) {
    std::visit([this](const auto& kind) { this->add(kind); }, value);
  }
  template <typename First, typename Second>
  void add(const std::pair<First, Second>& pair) {
    add_all(pair.first, pair.second);
  }
  void add(const std::string& text) {
    allocation(text.capacity() > std::string().capacity() ? text.capacity() : 0);
  }

  void add(const Run& run) { add(run.text); }
  void add(const Ruler& ruler) { add(ruler.stops); }
  void add(const Paragraph& paragraph) { add_all(paragraph.layout.ruler, paragraph.content); }
  void add(const Heading& heading) { add(heading.content); }
  void add(const List& list) { add(list.items); }
  void add(const Quote& quote) { add_all(quote.content, quote.speaker); }
  void add(const Definitions::Entry& entry) { add_all(entry.term, entry.meaning); }
  void add(const Definitions& definitions) { add(definitions.entries); }
  void add(const Verbatim& verbatim) { add(verbatim.text); }
  void add(const Figure& figure) { add_all(figure.caption, figure.body, figure.linked_pictures); }
  void add(const Table& table) { add(table.rows); }
  void add(const PictureBlock& picture) { add(picture.layout.ruler); }
  void add(const Block& block) { add(block.value); }
  void add(const Page& page) { add(page.blocks); }
  void add(const Font& font) { add(font.name); }
  void add(const Link& link) { add(link.target); }
  void add(const Image& image) { add_all(image.palette, image.pixels, image.mask); }
  void add(const Picture& picture) { add_all(picture.image, picture.caption); }
  void add(const Frame& frame) { add_all(frame.text, frame.image); }
  void add(const Payload& payload) { add_all(payload.description, payload.bytes); }
  void add(const Document& document) {
    add_all(document.title, document.pages, document.header, document.footer, document.footnotes,
            document.fonts, document.links, document.abbreviations, document.pictures,
            document.frames, document.payloads);
  }

  void add(const Warning& warning) { add(warning.text); }
  void add(const Report& report) { add(report.warnings()); }
  void add(const Metadata& metadata) { add(metadata.fields()); }
  void add(const VolumeFile& file) { add_all(file.name, file.bytes, file.report); }
  void add(const Volume& volume) { add_all(volume.files, volume.hints); }
  void add(const MessagePart& part) { add_all(part.name, part.bytes); }
  void add(const Mailbox& mailbox) {
    for (const MessageSummary& message : mailbox.messages) {
      total_ += sizeof message;
      add(message.label);
    }
  }

  size_t total_ = 0;
};

}  // namespace

size_t footprint(const Rendered& rendered) {
  return sizeof rendered + HeapMeter::of(rendered.bytes);
}

size_t footprint(const Decoded& decoded) {
  return sizeof decoded + HeapMeter::of(decoded.model, decoded.metadata, decoded.report);
}

size_t footprint(const MessageText& message) {
  return sizeof message + HeapMeter::of(message.text);
}

size_t footprint(const MessageParts& parts) {
  return sizeof parts + HeapMeter::of(parts.parts, parts.report);
}

}  // namespace relicfs
