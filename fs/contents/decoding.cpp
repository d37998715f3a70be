#include "fs/contents/decoding.h"

#include <fnmatch.h>
#include <spdlog/spdlog.h>

#include "codecs/support/overloaded.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/warnings.h"
#include "fs/contents/document_folder.h"
#include "fs/contents/footprint.h"
#include "fs/contents/listed_contents.h"
#include "fs/contents/mailbox_folder.h"
#include "fs/contents/source_facts.h"
#include "fs/contents/volume_folder.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

bool matches(const FormatOverride& choice, const std::string& path) {
  const bool whole_path = choice.glob.find('/') != std::string::npos;
  const std::string subject(whole_path ? std::string_view(path) : name_of(path));
  return fnmatch(choice.glob.c_str(), subject.c_str(), FNM_CASEFOLD) == 0;
}

void log_damage(const Origin& origin, const Report& report) {
  if (!report.warnings().empty()) {
    const size_t others = report.warnings().size() + report.omitted() - 1;
    spdlog::warn("{}: {}{}", utf8::printable(origin.path()), write_warning(report.warnings()[0]),
                 others == 0 ? "" : fmt::format(" (and {} more in its warnings.txt)", others));
  }
}

std::shared_ptr<const Contents> lay_out_unreadable(const std::shared_ptr<const Decoding>& decoding,
                                                   const Decoded& decoded) {
  auto folder = std::make_shared<ListedContents>(decoding->workspace());
  add_source_facts(*folder, decoding, {.report = decoded.report}, decoding->origin()->modified());
  return folder;
}

}  // namespace

std::shared_ptr<const Decoded> Decoding::model() const {
  return model_.get([this] {
    ++workspace_.counters.decodes;
    if (spdlog::should_log(spdlog::level::debug)) {
      spdlog::debug("{}: decoding as {}", utf8::printable(origin_->path()), origin_->format().name);
    }
    return origin_->decode();
  });
}

const Format* choose_format(Workspace& workspace, const std::string& path,
                            const std::function<const Format*()>& sniff) {
  const std::vector<FormatOverride>& overrides = workspace.settings.overrides;
  const auto choice = std::find_if(overrides.rbegin(), overrides.rend(),
                                   [&](const FormatOverride& each) { return matches(each, path); });
  if (choice != overrides.rend()) {
    return choice->format;
  }
  ++workspace.counters.sniffs;
  return sniff();
}

std::shared_ptr<const Contents> open_contents(Workspace& workspace,
                                              std::shared_ptr<const Origin> origin) {
  const auto decoding = std::make_shared<const Decoding>(workspace, std::move(origin));
  const std::shared_ptr<const Decoded> decoded = decoding->model();
  std::shared_ptr<const Contents> contents =
      std::visit(Overloaded{
                     [&](std::monostate) { return lay_out_unreadable(decoding, *decoded); },
                     [&](const Mailbox&) { return lay_out_mailbox(decoding, decoded); },
                     [&](const Document&) { return lay_out_document(decoding, *decoded); },
                     [&](const Volume&) { return lay_out_volume(decoding, decoded); },
                 },
                 decoded->model);
  log_damage(*decoding->origin(), contents->findings().report);
  return contents;
}

}  // namespace relicfs
