#include "fs/contents/recognised_file.h"

#include <fnmatch.h>
#include <spdlog/spdlog.h>

#include <algorithm>

#include "codecs/support/overloaded.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/warnings.h"
#include "fs/contents/document_folder.h"
#include "fs/contents/file_catalogue.h"
#include "fs/contents/listed_contents.h"
#include "fs/contents/mailbox_folder.h"
#include "fs/contents/printed_folder.h"
#include "fs/contents/source_facts.h"
#include "fs/contents/volume_folder.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

bool matches(const std::string& glob, const std::string& path) {
  const bool whole_path = glob.find('/') != std::string::npos;
  const std::string subject(whole_path ? std::string_view(path) : name_of(path));
  return fnmatch(glob.c_str(), subject.c_str(), FNM_CASEFOLD) == 0;
}

void log_damage(const RecognisedFile& file, const Report& report) {
  if (!report.warnings().empty()) {
    const size_t others = report.warnings().size() + report.omitted() - 1;
    spdlog::warn("{}: {}{}", utf8::printable(file.path()), write_warning(report.warnings()[0]),
                 others == 0 ? "" : fmt::format(" (and {} more in its warnings.txt)", others));
  }
}

std::shared_ptr<const Contents> lay_out_unreadable(
    const std::shared_ptr<const RecognisedFile>& file, const Decoded& decoded) {
  auto folder = std::make_shared<ListedContents>(file->workspace());
  add_source_facts(*folder, file, decoded, {.report = decoded.report}, file->modified());
  return folder;
}

}  // namespace

RecognisedFile::RecognisedFile(Workspace& workspace)
    : workspace_(workspace), provenance_(std::make_shared<Provenance>()), model_(workspace.cache) {}

void RecognisedFile::search_font_paths(std::string_view format,
                                       const Neighbours::Found& found) const {
  FontPaths* paths = workspace_.font_paths;
  for (size_t path = 0; paths != nullptr && path < paths->count(); ++path) {
    const auto catalogue = [paths, path, wanted = std::string(format)] {
      return paths->catalogue(path, wanted);
    };
    if (search_catalogue(catalogue, found, fmt::format("{}/{}", path, format), *provenance_)) {
      return;
    }
  }
}

Decoded RecognisedFile::counted_decode(Detail detail) const {
  ++workspace_.counters.decodes;
  if (spdlog::should_log(spdlog::level::debug)) {
    spdlog::debug("{}: decoding as {}", utf8::printable(path()), format().name);
  }
  return decode(detail);
}

std::shared_ptr<const Decoded> RecognisedFile::model() const {
  return model_.get([this] { return counted_decode(Detail::kWhole); });
}

std::shared_ptr<const Decoded> RecognisedFile::model_to_lay_out() const {
  if (!workspace_.listings_only || workspace_.settings.needs_first_words()) {
    return model();
  }
  Decoded decoded = counted_decode(Detail::kOutline);
  return decoded.is_outline ? std::make_shared<const Decoded>(std::move(decoded))
                            : model_.get([&] { return std::move(decoded); });
}

const Format* unless_hidden(const Settings& settings, const Format* format) {
  const bool is_beside = format != nullptr && format->placement == Placement::kBeside;
  return is_beside && !settings.show_contents ? nullptr : format;
}

bool is_excluded(const Settings& settings, const std::string& path) {
  return std::ranges::any_of(settings.excludes,
                             [&](const std::string& glob) { return matches(glob, path); });
}

const Format* choose_format(Workspace& workspace, const std::string& path,
                            const std::function<const Format*()>& sniff) {
  const std::vector<FormatOverride>& overrides = workspace.settings.overrides;
  const auto choice =
      std::find_if(overrides.rbegin(), overrides.rend(),
                   [&](const FormatOverride& each) { return matches(each.glob, path); });
  if (choice != overrides.rend()) {
    return unless_hidden(workspace.settings, choice->format);
  }
  ++workspace.counters.sniffs;
  return unless_hidden(workspace.settings, sniff());
}

std::shared_ptr<const Contents> open_contents(const std::shared_ptr<const RecognisedFile>& file) {
  const std::shared_ptr<const Decoded> decoded = file->model_to_lay_out();
  std::shared_ptr<const Contents> contents =
      std::visit(Overloaded{
                     [&](std::monostate) { return lay_out_unreadable(file, *decoded); },
                     [&](const Mailbox&) { return lay_out_mailbox(file, decoded); },
                     [&](const Document&) { return lay_out_document(file, *decoded); },
                     [&](const Volume&) { return lay_out_volume(file, decoded); },
                     [&](const Printout&) { return lay_out_printout(file, *decoded); },
                 },
                 decoded->model);
  log_damage(*file, contents->findings().report);
  return contents;
}

}  // namespace relicfs
