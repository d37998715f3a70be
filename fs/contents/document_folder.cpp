#include "fs/contents/document_folder.h"

#include "codecs/support/file_label.h"
#include "codecs/writers/csv.h"
#include "codecs/writers/html.h"
#include "codecs/writers/png.h"
#include "codecs/writers/text.h"
#include "fs/contents/names.h"
#include "fs/contents/printed_folder.h"
#include "fs/contents/source_facts.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

// The PNG files by the index of their picture or frame, so that the HTML need not encode them
// again.
struct Pngs {
  std::vector<std::shared_ptr<RenderedFile>> pictures;
  std::vector<std::shared_ptr<RenderedFile>> frames;
};

std::string write_html_with(const Document& document, std::string_view file_name,
                            const Pngs& pngs) {
  return write_html(
      document, {.file_name = file_name,
                 .picture_png = [&](size_t index) { return pngs.pictures.at(index)->get()->bytes; },
                 .frame_png = [&](size_t index) { return pngs.frames.at(index)->get()->bytes; }});
}

class DocumentLayout {
 public:
  DocumentLayout(const std::shared_ptr<const RecognisedFile>& source, const Decoded& decoded)
      : source_(source),
        document_(std::get<Document>(decoded.model)),
        views_(source->workspace().settings.views),
        modified_(date_or(decoded.date, source->modified())),
        folder_(std::make_shared<ListedContents>(source->workspace())) {
    add_pages();
    add_running_text("header.txt", &Document::header);
    add_running_text("footer.txt", &Document::footer);
    add_pictures();
    add_frames();
    add_html();
    add_tables();
    add_payloads();
    add_source_facts(*folder_, source, decoded,
                     {.pages = document_.pages.size(),
                      .pictures = document_.pictures.size(),
                      .report = decoded.report,
                      .title = document_.title,
                      .date = decoded.date},
                     modified_);
    // Last, so that these views move no other file's slot, and with it its inode.
    if (decoded.typesetter) {
      add_printed_views(*folder_, source, decoded, modified_);
    }
    // A model's pictures are far larger than their PNGs, and fresh memory is slow to get. But
    // printed/ is entered later, and needs the typesetter.
    if (!decoded.typesetter || !views_.has(View::kPrinted)) {
      folder_->when_rendered(
          [source](bool all) { all ? source->release_model() : source->mark_model_spent(); });
    }
  }

  std::shared_ptr<const Contents> folder() const { return folder_; }

 private:
  // `write` is given the document anew, which by then may have been evicted and decoded again.
  template <typename Write>
  std::shared_ptr<RenderedFile> add(View view, std::string name, const Write& write) {
    auto file = std::make_shared<RenderedFile>(source_->workspace(), [source = source_, write] {
      return write(std::get<Document>(source->model()->model));
    });
    if (views_.has(view)) {
      folder_->add_rendered(std::move(name), modified_, file);
    }
    return file;
  }

  void add_pages() {
    for (size_t page = 0; page < document_.pages.size(); ++page) {
      add(View::kTxt, numbered_name("page", page, "", "txt"),
          [page](const Document& document) { return write_page_text(document, page); });
    }
  }

  void add_running_text(std::string name, Blocks Document::* blocks) {
    const auto write = [blocks](const Document& document) {
      return write_running_text(document.*blocks);
    };
    if (!write(document_).empty()) {
      add(View::kTxt, std::move(name), write);
    }
  }

  void add_html() {
    if (document_.pages.empty()) {
      return;
    }
    add(View::kHtml, "document.html",
        [source = source_, pngs = std::move(pngs_)](const Document& document) {
          return write_html_with(document, name_of(source->path()), pngs);
        });
  }

  void add_pictures() {
    for (size_t index = 0; index < document_.pictures.size(); ++index) {
      const std::string label = file_label(document_.pictures[index].caption, LabelCase::kKeep);
      pngs_.pictures.push_back(add(
          View::kPng, numbered_name("image", index, label, "png"),
          [index](const Document& document) { return write_png(document.pictures[index].image); }));
    }
  }

  void add_tables() {
    size_t tables = 0;
    for (size_t page = 0; page < document_.pages.size(); ++page) {
      const Blocks& blocks = document_.pages[page].blocks;
      for (size_t block = 0; block < blocks.size(); ++block) {
        if (std::holds_alternative<Table>(blocks[block].value)) {
          add(View::kCsv, numbered_name("table", tables++, "", "csv"),
              [page, block](const Document& document) {
                return write_csv(std::get<Table>(document.pages[page].blocks[block].value));
              });
        }
      }
    }
  }

  void add_frames() {
    pngs_.frames.resize(document_.frames.size());
    for (size_t index = 0; index < document_.frames.size(); ++index) {
      add(View::kTxt, numbered_name("frame", index, "", "txt"),
          [index](const Document& document) { return document.frames[index].text; });
      if (document_.frames[index].image) {
        pngs_.frames[index] = add(
            View::kPng, numbered_name("frame", index, "", "png"),
            [index](const Document& document) { return write_png(*document.frames[index].image); });
      }
    }
  }

  void add_payloads() {
    for (size_t index = 0; index < document_.payloads.size(); ++index) {
      add(View::kData, numbered_name("data", index, "", document_.payloads[index].extension),
          [index](const Document& document) { return document.payloads[index].bytes; });
    }
  }

  const std::shared_ptr<const RecognisedFile>& source_;
  const Document& document_;
  const Views& views_;
  Timestamp modified_;
  Pngs pngs_;
  std::shared_ptr<ListedContents> folder_;
};

}  // namespace

std::shared_ptr<const Contents> lay_out_document(
    const std::shared_ptr<const RecognisedFile>& source, const Decoded& decoded) {
  return DocumentLayout(source, decoded).folder();
}

}  // namespace relicfs
