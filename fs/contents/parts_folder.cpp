#include "fs/contents/parts_folder.h"

#include <fmt/format.h>

#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"

namespace relicfs {
namespace {

class CachedParts {
 public:
  CachedParts(const Messages& messages, size_t index)
      : counters_(messages.workspace().counters),
        source_(messages.source()),
        reader_(messages.mailbox().reader),
        message_(messages[index]),
        parts_(messages.workspace().cache) {}

  std::shared_ptr<const MessageParts> get() {
    return parts_.get([this] {
      ++counters_.renders;
      // The digest does not cover a tail, so that must come from this very version.
      const std::shared_ptr<const Source> latest = source_->open(Strictness::kAnyVersion);
      const bool has_tail = reader_->read(*latest, message_).tail_length > 0;
      return reader_->read_parts(has_tail ? *source_->open(Strictness::kThisVersion) : *latest,
                                 message_);
    });
  }

 private:
  Counters& counters_;
  std::shared_ptr<const RecognisedFile> source_;
  std::shared_ptr<const MessageReader> reader_;
  MessageSummary message_;
  Cached<MessageParts> parts_;
};

}  // namespace

std::shared_ptr<const Contents> lay_out_parts(const Messages& messages, size_t index) {
  const auto cached = std::make_shared<CachedParts>(messages, index);
  const std::shared_ptr<const MessageParts> found = cached->get();
  const Timestamp modified = messages.modified(index);
  auto folder = std::make_shared<ListedContents>(messages.workspace());
  for (size_t part = 0; part < found->parts.size(); ++part) {
    folder->add_streamed(
        portable_name(fmt::format("{}-{}", part + 1, found->parts[part].name)), modified,
        found->parts[part].bytes.size(), [cached, part](uint64_t offset, size_t length) {
          return std::string(slice(cached->get()->parts.at(part).bytes, offset, length));
        });
  }
  add_warnings(*folder, {.report = found->report}, modified);
  return folder;
}

}  // namespace relicfs
