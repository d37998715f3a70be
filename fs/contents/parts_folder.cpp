#include "fs/contents/parts_folder.h"

#include <fmt/format.h>

#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"

namespace relicfs {
namespace {

class CachedParts {
 public:
  CachedParts(const Messages& messages, size_t index)
      : workspace_(messages.workspace()),
        source_(messages.source()),
        reader_(messages.mailbox().reader),
        message_(messages[index]),
        parts_(messages.workspace().cache) {}

  std::shared_ptr<const MessageParts> get() {
    return parts_.get([this] {
      ++workspace_.counters.renders;
      return reader_->read_parts(*source_->open(Strictness::kAnyVersion), message_);
    });
  }

  std::string read(size_t part, SpilledCopy& spilled, uint64_t offset, size_t length) {
    return spilled.read(*workspace_.scratch, offset, length, [&] {
      const std::shared_ptr<const MessageParts> made = get();
      return SpilledCopy::Whole{{made, &made->parts.at(part).bytes}, parts_.was_made_again()};
    });
  }

 private:
  Workspace& workspace_;
  std::shared_ptr<const RecognisedFile> source_;
  std::shared_ptr<const MessageReader> reader_;
  MessageSummary message_;
  Cached<MessageParts> parts_;
};

}  // namespace

std::string part_name(size_t index, const MessagePart& part) {
  return portable_name(fmt::format("{}-{}", index + 1, part.name));
}

std::shared_ptr<const Contents> lay_out_parts(const Messages& messages, size_t index) {
  const auto cached = std::make_shared<CachedParts>(messages, index);
  const std::shared_ptr<const MessageParts> found = cached->get();
  const Timestamp modified = messages.modified(index);
  auto folder = std::make_shared<ListedContents>(messages.workspace());
  for (size_t part = 0; part < found->parts.size(); ++part) {
    folder->add_streamed(
        part_name(part, found->parts[part]), modified, found->parts[part].bytes.size(),
        [cached, part, spilled = std::make_shared<SpilledCopy>()](uint64_t offset, size_t length) {
          return cached->read(part, *spilled, offset, length);
        });
  }
  add_warnings(*folder, {.report = found->report}, modified);
  return folder;
}

}  // namespace relicfs
