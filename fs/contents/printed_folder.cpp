#include "fs/contents/printed_folder.h"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "codecs/writers/pdf.h"
#include "codecs/writers/sheet_png.h"
#include "codecs/writers/sheet_text.h"
#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

// The printout of one source. It lives in the cache, and is made again after eviction.
class CachedPrintout {
 public:
  explicit CachedPrintout(std::shared_ptr<const RecognisedFile> source, const Decoded& decoded)
      : source_(std::move(source)),
        is_the_model_(decoded.typesetter == nullptr),
        typeset_(source_->workspace().cache) {}

  const RecognisedFile& source() const { return *source_; }

  std::shared_ptr<const Printout> get() {
    if (is_the_model_) {
      const std::shared_ptr<const Decoded> decoded = source_->model();
      return {decoded, &std::get<Printout>(decoded->model)};
    }
    return typeset_.get([this] {
      ++source_->workspace().counters.renders;
      return source_->model()->typesetter->typeset();
    });
  }

  void release() {
    typeset_.release();
    source_->release_model();
  }

 private:
  std::shared_ptr<const RecognisedFile> source_;
  bool is_the_model_;
  Cached<Printout> typeset_;
};

using SharedPrintout = std::shared_ptr<CachedPrintout>;

void release_once_rendered(ListedContents& folder, const SharedPrintout& printout) {
  folder.when_rendered([printout](bool all) {
    if (all) {
      printout->release();
    }
  });
}

void add_sheet_files(ListedContents& folder, const SharedPrintout& printout, size_t count,
                     std::string_view extension, std::string (*write)(const Printout&, size_t),
                     Timestamp modified) {
  for (size_t sheet = 0; sheet < count; ++sheet) {
    folder.add_rendered(numbered_name("page", sheet, "", extension), modified,
                        [printout, write, sheet] { return write(*printout->get(), sheet); });
  }
}

void add_pdf(ListedContents& folder, const SharedPrintout& printout, std::optional<UnixTime> date,
             Timestamp modified) {
  folder.add_rendered("document.pdf", modified, [printout, date] {
    return write_pdf(*printout->get(),
                     {.file_name = name_of(printout->source().path()), .date = date});
  });
}

void add_printed_folder(ListedContents& folder, const SharedPrintout& printout,
                        Timestamp modified) {
  folder.add_folder("printed", modified, [printout, modified] {
    const std::shared_ptr<const Printout> pages = printout->get();
    auto printed = std::make_shared<ListedContents>(printout->source().workspace());
    add_sheet_files(*printed, printout, pages->sheets.size(), "txt", write_sheet_text, modified);
    if (pages->is_dot_matrix) {
      add_sheet_files(*printed, printout, pages->sheets.size(), "png", write_sheet_png, modified);
    }
    release_once_rendered(*printed, printout);
    return printed;
  });
}

}  // namespace

void add_printed_views(ListedContents& folder, const std::shared_ptr<const RecognisedFile>& source,
                       const Decoded& decoded, Timestamp modified) {
  const Views& views = source->workspace().settings.views;
  const auto printout = std::make_shared<CachedPrintout>(source, decoded);
  if (views.has(View::kPdf)) {
    add_pdf(folder, printout, decoded.date, modified);
  }
  if (views.has(View::kPrinted)) {
    add_printed_folder(folder, printout, modified);
  }
}

std::shared_ptr<const Contents> lay_out_printout(
    const std::shared_ptr<const RecognisedFile>& source, const Decoded& decoded) {
  const auto& pages = std::get<Printout>(decoded.model);
  const Views& views = source->workspace().settings.views;
  const Timestamp modified = date_or(decoded.date, source->modified());
  const auto printout = std::make_shared<CachedPrintout>(source, decoded);
  auto folder = std::make_shared<ListedContents>(source->workspace());
  if (views.has(View::kTxt)) {
    add_sheet_files(*folder, printout, pages.sheets.size(), "txt", write_sheet_text, modified);
  }
  // It has no HTML, so the PDF is what shows it.
  if (views.has(View::kPdf) || views.has(View::kHtml)) {
    add_pdf(*folder, printout, decoded.date, modified);
  }
  add_source_facts(*folder, source, decoded,
                   {.pages = pages.sheets.size(),
                    .pictures = pages.pictures.size(),
                    .report = decoded.report,
                    .title = pages.title,
                    .date = decoded.date},
                   modified);
  if (views.has(View::kPrinted)) {
    add_printed_folder(*folder, printout, modified);
  } else {
    release_once_rendered(*folder, printout);
  }
  return folder;
}

}  // namespace relicfs
