#include "fs/contents/mailbox_folder.h"

#include "fs/contents/mbox_file.h"
#include "fs/contents/message_folder.h"
#include "fs/contents/source_facts.h"

namespace relicfs {
namespace {

std::string eml_suffix(const MessageFlags& /*flags*/) {
  return ".eml";
}

// Maildir wants the letters in alphabetical order.
std::string maildir_suffix(const MessageFlags& flags) {
  std::string suffix = ":2,";
  suffix += flags.flagged ? "F" : "";
  suffix += flags.forwarded ? "P" : "";
  suffix += flags.answered ? "R" : "";
  suffix += flags.seen ? "S" : "";
  suffix += flags.deleted ? "T" : "";
  return suffix;
}

void add_maildir(ListedContents& folder, const std::shared_ptr<const Messages>& messages) {
  const Timestamp modified = messages->source()->modified();
  const auto empty = [&workspace = messages->workspace()] {
    return std::make_shared<const ListedContents>(workspace);
  };
  // Unread mail is in cur/ too: a mail program would try to move it out of new/.
  folder.add_folder("cur", modified, [messages, empty] {
    return std::make_shared<const MessageFolder>(
        messages, MessageFolder::Style{.suffix = maildir_suffix}, empty());
  });
  folder.add_folder("new", modified, empty);
  folder.add_folder("tmp", modified, empty);
}

void add_mbox(ListedContents& folder, const std::shared_ptr<const Messages>& messages) {
  const auto mbox = std::make_shared<MboxFile>(messages);
  folder.add_streamed(
      "mailbox.mbox", messages->source()->modified(), [mbox] { return mbox->size(); },
      [mbox](uint64_t offset, size_t length) { return mbox->read(offset, length); });
}

std::shared_ptr<MailboxPages> add_pages(ListedContents& folder,
                                        const std::shared_ptr<const Messages>& messages) {
  auto pages =
      std::make_shared<MailboxPages>(messages, !folder.findings().report.warnings().empty());
  for (size_t list = 0; list < pages->list_count(); ++list) {
    folder.add_rendered(MailboxPages::list_name(list), messages->source()->modified(),
                        [pages, list] { return pages->write_list(list); });
  }
  return pages;
}

}  // namespace

std::shared_ptr<const Contents> lay_out_mailbox(const std::shared_ptr<const RecognisedFile>& source,
                                                const std::shared_ptr<const Decoded>& decoded) {
  const Views& views = source->workspace().settings.views;
  const auto messages = std::make_shared<const Messages>(source, decoded);
  auto others = std::make_shared<ListedContents>(source->workspace());
  if (views.has(View::kMaildir)) {
    add_maildir(*others, messages);
  }
  if (views.has(View::kMbox)) {
    add_mbox(*others, messages);
  }
  add_source_facts(*others, source, *decoded,
                   {.messages = messages->count(), .report = decoded->report}, source->modified());
  const MessageFolder::Style style{
      .suffix = views.has(View::kEml) ? eml_suffix : nullptr,
      .parts = views.has(View::kParts),
      .pages = views.has(View::kIndex) ? add_pages(*others, messages) : nullptr};
  return std::make_shared<const MessageFolder>(messages, style, std::move(others));
}

}  // namespace relicfs
