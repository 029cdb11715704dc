title: Freeing a node does not free those that it links to
group: allocation
refines: [leak, leak-on-error-path, rows-not-freed]
lesson: |
  A list or tree is handled through one pointer, so it can seem that one `free` gives all of it
  back. Each node is a block of its own, and `free` does not follow the pointers inside a block.
  Once a node is freed, its links are gone too. What has to happen to the nodes that they lead to
  before that?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    struct stop {
        int number;
        struct stop *next;
    };

    struct stop *new_stop(int number, struct stop *next) {
        struct stop *stop = malloc(sizeof *stop);
        if (stop == NULL) {
            exit(1);
        }
        stop->number = number;
        stop->next = next;
        return stop;
    }

    int main(void) {
        struct stop *route = new_stop(10, new_stop(20, NULL));
        printf("%d\n", route->next->number);
        free(route); // MISTAKE: linked-nodes-not-freed
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct tree {
        int key;
        struct tree *left, *right;
    } Tree;

    Tree *insert(Tree *root, int key) {
        if (root == NULL) {
            root = calloc(1, sizeof *root);
            if (root == NULL) {
                exit(1);
            }
            root->key = key;
        } else if (key < root->key) {
            root->left = insert(root->left, key);
        } else {
            root->right = insert(root->right, key);
        }
        return root;
    }

    void free_tree(Tree *root) {
        if (root != NULL) {
            free_tree(root->left);
            free(root); // MISTAKE: linked-nodes-not-freed
        }
    }

    int main(void) {
        Tree *root = insert(insert(insert(NULL, 5), 2), 8);
        printf("%d\n", root->right->key);
        free_tree(root);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  typedef struct tree {
      int key;
      struct tree *left, *right;
  } Tree;

  Tree *insert(Tree *root, int key) {
      if (root == NULL) {
          root = calloc(1, sizeof *root);
          if (root == NULL) {
              exit(1);
          }
          root->key = key;
      } else if (key < root->key) {
          root->left = insert(root->left, key);
      } else {
          root->right = insert(root->right, key);
      }
      return root;
  }

  void free_tree(Tree *root) {
      if (root != NULL) {
          free_tree(root->left);
          free_tree(root->right);
          free(root);
      }
  }

  int main(void) {
      Tree *root = insert(insert(insert(NULL, 5), 2), 8);
      printf("%d\n", root->right->key);
      free_tree(root);
      return 0;
  }
