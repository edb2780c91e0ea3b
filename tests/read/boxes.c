#include "reading.h"

#define BOX "(1 2,4 2,4 6,1 6)boxes"

Test(boxes, by_their_headings) {
    READS_SCENE("x1,y1,x2,y2\n1,2,4,6\n", BOX);
    READS_SCENE("X0;Y0;X1;Y1\n4;6;1;2\n", BOX);
    READS_SCENE("name xmin xmax ymin ymax\nA 1 4 2 6\n", BOX);
    READS_SCENE("layer,llx,lly,urx,ury\n7,1,2,4,6\n", BOX);
    READS_SCENE("min_x,min_y,max_x,max_y\n1,2,4,6\n", BOX);
    READS_SCENE("left,top,right,bottom\n1,2,4,6\n", BOX);
    READS_SCENE("id,x,y,width,height\nA,1,2,3,4\n", BOX);
    READS_SCENE("# y x h w\n2 1 4 3\n", BOX);
    READS_SCENE("Left,Top,Width (m),Height (m)\n1,2,3,4\n", BOX);
    READS_SCENE("x,y,width,height,depth\n1,2,3,9,4\n", BOX);
    READS_SCENE("center_x,center_y,w,h\n2.5,4,3,4\n", BOX);
    READS("x,y,width,height\n1,2,3,4\n", BOX, .what = SCENE, .format = "csv");
    READS_SCENE("x,y,height\n1,2,3\n", "(1 2)");
}

Test(boxes, a_column_that_could_change_them_is_read_or_refused) {
    READS_SCENE("id,centroid_x,centroid_y,width,height\nA,2.5,4,3,4\n", BOX);
    READS_SCENE("x_mid,y_mid,w,h\n2.5,4,3,4\n", BOX);
    READS_SCENE("x1,y1,x2,y2,length\n1,2,4,6,5\n", BOX);
    READS_SCENE("x,y,dx,dy\n1,2,3,4\n", "!'dx' says that the rows are no vertices");
    READS("x,y,width,length\n1,2,3,4\n", BOX, .what = SCENE, .format = "boxes");
}

Test(boxes, by_flags) {
    READS_SCENE("1,2,4,6\n", "!set `columns`, or `format=boxes`");
    READS("1,2,4,6\n", BOX, .what = SCENE, .format = "boxes");
    READS("from_x,to_x,from_y,to_y\n1,4,2,6\n", BOX, .what = SCENE, .format = "boxes");
    READS("a,b,c,d,e\n9,6,4,2,1\n", BOX, .what = SCENE, .format = "boxes", .columns = "e,d,c,b");
    READS("x,y,w,h\n1,2,3,4\n", BOX, .what = SCENE, .format = "boxes", .columns = "1,2,3,4");
    READS("x,y,w,h\n1,2,3,4\n", "(1 2)", .what = SCENE, .columns = "x,y");
    READS("x,y,xmin,ymin,xmax,ymax\n7,8,1,2,4,6\n", BOX, .what = SCENE, .format = "boxes");
    READS("x,y,length,width\n1,2,3,4\n", BOX, .what = SCENE, .format = "boxes",
          .columns = "x,y,length,width");
}

Test(boxes, a_size_is_added_as_it_was_typed) {
    READS_SCENE("x,y,w,h\n0.1,0.1,0.7,0.2\n", "(0.1 0.1,0.8 0.1,0.8 0.3,0.1 0.3)boxes");
    READS_SCENE("cx,cy,w,h\n0.45,0.2,0.7,0.2\n", "(0.1 0.1,0.8 0.1,0.8 0.3,0.1 0.3)boxes");
    READS_SCENE("x,y,w,h\n1,2,3,4\n\n1,2,-3,4\n",
                "!line 4, column 1: this box has a negative size");
    READS_SCENE("x,y,w,h\n1e308,2,1e308,4\n", "!reaches past the largest number");
}

Test(boxes, a_flat_one_is_a_line) {
    READS_SCENE("x1,y1,x2,y2\n5,9,5,0\n1,2,4,6\n7,7,7,7\n",
                "(1 2,4 2,4 6,1 6)<5 0,5 9><7 7,7 7>boxes");
}

Test(boxes, a_shape_says_that_they_are_not_merged) {
    READS("x,y,w,h\n1,2,3,4\n", "(1 2,4 2,4 6,1 6)", .warns = "the boxes are read as rings");
}
